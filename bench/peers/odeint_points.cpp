// The Odeint peer's phi at every point of its grid, one to a line, so that its error can be measured.
// Usage: odeint_points P ALPHA COST
#pragma GCC diagnostic ignored "-Wreturn-type"  // The peer's main, renamed and never called, has no return.
#define main peer_main
#include "peer.cpp"
#undef main

int main(int argc, char** argv) {
  if (argc != 4) return std::fputs("usage: odeint_points P ALPHA COST\n", stderr), 2;
  for (double p : linear(0.01, 0.99, std::stol(argv[1])))
    for (double alpha : linear(0.01, 0.99, std::stol(argv[2])))
      for (double cost : logarithmic(1e-6, 10, std::stol(argv[3]))) std::printf("%.17g\n", Odeint{}({p, alpha, 1 / cost}));
}
