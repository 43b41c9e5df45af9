package dev.kerf.io.internal;

/** What a file may ask of a reader. All are far above real use, and make a damaged file fail early. */
public final class InputLimits {
    /** The longest line, in bytes. Some programs write an objective of a million terms on one line. */
    public static final int LINE_BYTES = 1 << 26;

    /** The longest name or number, in bytes. */
    public static final int NAME_BYTES = 4096;

    /** The most bytes in the names of all rows, and in those of all columns. */
    public static final int ALL_NAMES_BYTES = 1 << 30;

    /** The most rows, and the most columns. */
    public static final int ROWS_OR_COLUMNS = 100_000_000;

    /** The most matrix entries. */
    public static final int NONZEROS = 1_000_000_000;

    /** The most text in one file, after decompression. */
    public static final long TEXT_BYTES = 1L << 36;

    /** How many times its size a gzip stream may expand, beyond {@link #FREE_EXPANSION_BYTES}. */
    public static final int EXPANSION = 300;

    /** The text that any gzip stream may expand to, however small it is. */
    public static final int FREE_EXPANSION_BYTES = 1 << 26;

    /** The warnings that one file may give. */
    public static final int WARNINGS = 20;

    private InputLimits() {}
}
