int main() {
  int flag = 1, x = 0, y = 0, i = 0, n;
  assume(n >= 0);
  while (i < 2 * n) {
    if (flag) x++; else y++;
    flag = !flag;
    i++;
  }
  assert(x == y);
}
