int main() {
  int n, i = 0, found = 0;
  assume(n >= 0);
  while (i < n) {
    if (unknown()) { found = 1; break; }
    i++;
  }
  assert(found && i < n || !found && i == n);
}
