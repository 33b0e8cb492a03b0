int main() {
  int x, y, n, m;
  assume(n >= 0 && m >= 0 && m < n);
  x = 0;
  y = m;
  while (x < n) {
    x++;
    if (x > m) y++;
  }
  assert(y == n);
}
