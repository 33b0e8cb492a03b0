int main() {
  int n, x, steps = 0;
  assume(n > 0);
  x = n;
  while (x > 1) { x = x / 2; steps++; }
  assert(x == 1 && steps < n);
}
