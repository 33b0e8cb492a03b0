int main() {
  int a, b, x, y, z = 0;
  assume(b >= 0);
  x = a;
  y = b;
  while (y != 0) {
    if (y % 2 == 1) { z += x; y--; }
    x = 2 * x;
    y = y / 2;
  }
  assert(z == a * b);
}
