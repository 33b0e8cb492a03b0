int main() {
  int light = 0, timer = 0, cars = 0;
  while (unknown()) {
    if (light == 0 && timer >= 5) { light = 1; timer = 0; }
    else if (light == 1 && (timer >= 3 || cars == 0)) { light = 2; timer = 0; }
    else if (light == 2) { light = 0; timer = 0; }
    else timer++;
    if (unknown()) cars++; else if (light == 1 && cars > 0) cars--;
  }
  assert(cars >= 0 && timer <= 5 && (light != 1 || timer <= 3));
}
