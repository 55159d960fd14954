// A peer's phi at every point of the stiff ODE job, one to a line, so that its error can be measured.
// The peer is Boost.Odeint, or with -DWAYS=N the vectorised Rodas5P.
// Usage: ode_points P ALPHA COST
#pragma GCC diagnostic ignored "-Wreturn-type"  // The peer's main, renamed and never called, has no return.
#define main peer_main
#ifdef WAYS
#include "simd_peer.cpp"
static double phi(double p, double alpha, double cost) { return integrate<Mating>({p}, {alpha}, {cost}); }
#else
#include "peer.cpp"
static double phi(double p, double alpha, double cost) { return Odeint{}({p, alpha, 1 / cost}); }
#endif
#undef main

int main(int argc, char** argv) {
  if (argc != 4) return std::fputs("usage: ode_points P ALPHA COST\n", stderr), 2;
  omp_set_num_threads(1);
  for (double p : linear(0.01, 0.99, std::stol(argv[1])))
    for (double alpha : linear(0.01, 0.99, std::stol(argv[2])))
      for (double cost : logarithmic(1e-6, 10, std::stol(argv[3]))) std::printf("%.17g\n", phi(p, alpha, cost));
}
