int main() {
  int sold = 0, refunded = 0, seats;
  assume(seats >= 30);
  while (unknown()) {
    if (unknown() && sold - refunded <= seats) sold++;
    else if (sold > refunded) refunded++;
  }
  assert(sold - refunded <= seats);
}
