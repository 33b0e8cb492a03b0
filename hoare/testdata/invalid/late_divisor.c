int main() {
  int n, i = 0, s = 0;
  assume(n > 200 || n < -200);
  while (i < n) { s += 1000 / (i * 2 - 500); i++; }
}
