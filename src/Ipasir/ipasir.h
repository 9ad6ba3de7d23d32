/* ActorSat's implementation of IPASIR, the standard interface of incremental SAT solvers. Link with -lactorsat.
 *
 * As in DIMACS, a variable is a number from 1, here up to 268,435,455, and a literal is a variable or its negative.
 * One thread at a time may use a solver; separate solvers run side by side.
 * After an error, which is written to stderr, every ipasir_solve of that solver returns 0.
 */
#ifndef ACTORSAT_IPASIR_H
#define ACTORSAT_IPASIR_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* "actorsat-" and the version. */
const char *ipasir_signature(void);

/* A solver with no clauses, or NULL after an error. The environment variable ACTORSAT_WORKERS says how many workers
 * search its hard calls: by default 1, and with 0 one for each core. */
void *ipasir_init(void);

/* Stops the solver's workers, and frees it. */
void ipasir_release(void *solver);

/* Appends a literal to a clause, or closes the clause with 0. */
void ipasir_add(void *solver, int32_t lit_or_zero);

/* Demands a literal in the next solve alone. */
void ipasir_assume(void *solver, int32_t lit);

/* 10 if the clauses and assumptions have a model, 20 if not, and 0 if the search was terminated. */
int ipasir_solve(void *solver);

/* After 10: lit if the model makes it true, and -lit if false. A variable that was never named is false. */
int32_t ipasir_val(void *solver, int32_t lit);

/* After 20: 1 if this assumption is among some that cannot hold together, and else 0. */
int ipasir_failed(void *solver, int32_t lit);

/* Each solve asks the callback as it starts and then every few milliseconds, on its own thread, and ends if that
 * returns anything but 0. NULL removes it. */
void ipasir_set_terminate(void *solver, void *data, int (*terminate)(void *data));

/* The callback gets each clause of up to max_length literals that the first worker learns, closed by 0, on the thread
 * of the solve. The memory lasts until it returns. NULL removes it. */
void ipasir_set_learn(void *solver, void *data, int max_length, void (*learn)(void *data, int32_t *clause));

#ifdef __cplusplus
}
#endif

#endif
