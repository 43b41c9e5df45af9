package dev.kerf.model.internal;

/** Where a solve writes its lines. The library prints through nothing else. */
@FunctionalInterface
public interface Log {
    Log SILENT = line -> {};

    void line(String line);

    /** Returns whether anyone reads the lines, so that a caller can skip formatting them. */
    @SuppressWarnings("ReferenceEquality")
    default boolean enabled() {
        return this != SILENT;
    }
}
