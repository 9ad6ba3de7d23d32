/* Seats more and more pigeons in eight holes, until they no longer fit.
 *
 *   scripts/ipasir out
 *   cc examples/ipasir/pigeons.c -Iout -Lout -lactorsat -Wl,-rpath,"$PWD/out" -o pigeons
 *   ACTORSAT_WORKERS=2 ./pigeons
 */
#include <stdio.h>

#include "ipasir.h"

enum { HOLES = 8 };

static int wanted(int pigeon) { return 1 + pigeon * (HOLES + 1); }

static int sits(int pigeon, int hole) { return wanted(pigeon) + 1 + hole; }

static void count(void *learned, int32_t *clause) { *(long *)learned += clause[0] != 0; }

static int at_once(void *unused) { return unused == NULL; }

int main(void) {
  void *solver = ipasir_init();
  long learned = 0;
  int pigeons = 0, answer = 10;
  ipasir_set_learn(solver, &learned, 30, count);

  while (answer == 10) {
    int pigeon = pigeons++;
    ipasir_add(solver, -wanted(pigeon));
    for (int hole = 0; hole < HOLES; hole++) ipasir_add(solver, sits(pigeon, hole));
    ipasir_add(solver, 0);
    for (int hole = 0; hole < HOLES; hole++) {
      for (int other = 0; other < pigeon; other++) {
        ipasir_add(solver, -sits(pigeon, hole));
        ipasir_add(solver, -sits(other, hole));
        ipasir_add(solver, 0);
      }
    }
    for (int each = 0; each < pigeons; each++) ipasir_assume(solver, wanted(each));
    answer = ipasir_solve(solver);

    int seats = 0;
    for (int hole = 0; answer == 10 && hole < HOLES; hole++) seats += ipasir_val(solver, sits(pigeon, hole)) > 0;
    if (answer == 10) printf("pigeon %d %s\n", pigeons, seats > 0 ? "is seated" : "has no seat");
  }

  int blamed = 0;
  for (int each = 0; each < pigeons; each++) blamed += ipasir_failed(solver, wanted(each));
  printf("answer %d for %d pigeons, with %d to blame\n", answer, pigeons, blamed);
  printf("%s clauses were learned\n", learned > 0 ? "some" : "no");

  ipasir_set_terminate(solver, NULL, at_once);
  printf("answer %d when terminated\n", ipasir_solve(solver));
  ipasir_release(solver);
  return 0;
}
