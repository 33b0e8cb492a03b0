int main() {
  int n, r = 0, odd = 1, square = 1;
  assume(n >= 0);
  while (square <= n) { r++; odd += 2; square += odd; }
  assert(r * r <= n && n < (r + 1) * (r + 1));
}
