package dev.kerf.io;

import java.util.Locale;
import java.util.Optional;

/** A format in which a model can be written. */
public enum ModelFormat {
    /** Free-form MPS. */
    MPS,
    /** CPLEX LP. */
    LP;

    /** {@return the format that a file name ends in, in any case and with or without {@code .gz}} */
    public static Optional<ModelFormat> ofFileName(String fileName) {
        String name = fileName.toLowerCase(Locale.ROOT);
        if (name.endsWith(".mps") || name.endsWith(".mps.gz")) {
            return Optional.of(MPS);
        }
        return name.endsWith(".lp") || name.endsWith(".lp.gz") ? Optional.of(LP) : Optional.empty();
    }
}
