int main() {
  int i = 0, n, total = 0, step;
  assume(n > 0 && n < 1000);
  while (i < n) {
    step = unknown();
    assume(step >= 3 && step <= 7);
    total += step;
    i++;
  }
  assert(total >= 3 * n && total <= 7 * n);
}
