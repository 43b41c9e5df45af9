package dev.kerf.io;

import java.io.IOException;

/** A file breaks the rules of its format, or a limit. The message is one line: file, line number and cause. */
public final class FormatException extends IOException {
    private static final long serialVersionUID = 1;

    /** The name of the file or stream. */
    private final String source;

    /** The line at fault. */
    private final long line;

    /** Makes the exception for a line, counted from 1, of a named file or stream. */
    public FormatException(String source, long line, String reason) {
        super(source + ":" + line + ": " + reason);
        this.source = source;
        this.line = line;
    }

    /** {@return the name of the file or stream} */
    public String source() {
        return source;
    }

    /** {@return the line at fault, counted from 1} */
    public long line() {
        return line;
    }
}
