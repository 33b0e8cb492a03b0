int main() {
  int n, i = 0, x = 0, y = 1, z = 6;
  assume(n >= 0);
  while (i < n) { i++; x += y; y += z; z += 6; }
  assert(x == n * n * n);
}
