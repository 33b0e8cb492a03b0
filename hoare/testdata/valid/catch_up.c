int main() {
  int x = 0, n;
  while (x < n) {
    while (x < n - 1 && unknown()) x++;
    x++;
  }
  assert(n < 0 || x == n);
}
