int main() {
  int n, i, j, k, count = 0;
  for (i = 0; i < n; i++)
    for (j = i; j < n; j++)
      for (k = j; k < n; k++) {
        assert(k >= i && k - i < n);
        count++;
      }
  assert(n <= 0 || count >= n);
}
