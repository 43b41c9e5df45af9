package dev.kerf.api;

import java.util.List;

/** Makes rows on demand, as lazy constraints or as cuts. It is called on the solving thread. */
@FunctionalInterface
public interface RowGenerator {
    /** {@return rows that the point violates, or none; those that it satisfies are ignored} */
    List<Relation> generate(Point point);
}
