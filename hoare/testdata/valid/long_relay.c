int main() {
  int x = 0, y = 0, z = 0;
  while (x < 1000000) { x++; y += 2; }
  while (y > 0) { y -= 2; z += 3; }
  assert(z == 3 * x);
}
