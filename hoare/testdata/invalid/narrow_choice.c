int main() {
  int i = 0, v, total = 0;
  while (i < 5) {
    v = unknown();
    assume(v > 7 * i + 5000 && v < 7 * i + 5003);
    total += v;
    i++;
  }
  assert(total > 25075);
}
