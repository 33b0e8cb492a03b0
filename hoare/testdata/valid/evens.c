int main() {
  int n, i = 0, evens = 0, odds = 0;
  assume(n >= 0);
  while (i < n) {
    if (i % 2 == 0) evens++; else odds++;
    i++;
  }
  assert(evens == (n + 1) / 2 && odds == n / 2);
}
