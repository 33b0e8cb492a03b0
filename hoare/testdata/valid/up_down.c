int main() {
  int n, i = 0, k = 0;
  assume(n >= 0);
  while (i < n) { i++; k += 2; }
  while (i > 0) { i--; k--; }
  assert(k == n);
}
