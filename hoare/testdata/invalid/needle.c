int main() {
  int x, y, z, i = 0;
  assume(x + y == 100000 && x - y == 246);
  while (i < 10) { i++; z++; }
  if (z == 3 * x + 17) assert(y % 2 == 0);
}
