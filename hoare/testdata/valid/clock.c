int main() {
  int t = 0, s = 0, m = 0;
  while (unknown()) {
    t++;
    s++;
    if (s == 60) { s = 0; m++; }
  }
  assert(m == t / 60 && s == t % 60);
}
