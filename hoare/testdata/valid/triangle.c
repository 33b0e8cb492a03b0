int main() {
  int n, i = 0, s = 0;
  assume(n >= 0);
  while (i < n) { i++; s += i; }
  assert(s == n * (n + 1) / 2);
}
