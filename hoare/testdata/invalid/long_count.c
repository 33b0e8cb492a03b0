int main() {
  int c = 0;
  while (unknown()) c++;
  assert(c < 3000);
}
