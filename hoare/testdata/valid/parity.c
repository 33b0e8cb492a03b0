int main() {
  int x = 0, y = 1;
  while (unknown()) {
    if (x % 2 == 0) x += 2; else y++;
    y += 4;
  }
  assert(x % 2 == 0 && y % 4 == 1);
}
