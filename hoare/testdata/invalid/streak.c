int main() {
  int c = 0;
  while (unknown()) {
    if (unknown()) c++; else c = 0;
  }
  assert(c != 37);
}
