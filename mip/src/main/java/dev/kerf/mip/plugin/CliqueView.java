package dev.kerf.mip.plugin;

/**
 * The clique table: sets of literals of which at most one is true. Literal {@code 2j + 1} says that binary column
 * {@code j} is 1, and literal {@code 2j} that it is 0; {@code literal ^ 1} is the negation.
 */
public interface CliqueView {
    /** {@return the number of cliques} */
    int count();

    /** {@return the number of literals in a clique} */
    int size(int clique);

    /** {@return a member of a clique} */
    int literal(int clique, int member);

    /** {@return the number of cliques that hold a literal} */
    int countOf(int literal);

    /** {@return the k-th clique that holds a literal} */
    int cliqueOf(int literal, int k);

    /** {@return whether two different literals share a clique or negate each other} */
    boolean conflict(int literal, int other);
}
