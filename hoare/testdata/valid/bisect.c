int main() {
  int lo = 0, n, hi, mid;
  assume(n > 0);
  hi = n;
  while (lo < hi) {
    mid = (lo + hi) / 2;
    assert(0 <= mid && mid < n);
    if (unknown()) lo = mid + 1; else hi = mid;
  }
  assert(lo == hi);
}
