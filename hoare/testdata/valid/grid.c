int main() {
  int n, m, i, j, s = 0;
  assume(n >= 0 && m >= 0);
  for (i = 0; i < n; i++)
    for (j = 0; j < m; j++) s++;
  assert(s == n * m);
}
