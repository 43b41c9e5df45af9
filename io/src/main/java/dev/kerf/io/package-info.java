/**
 * Files: models in {@link dev.kerf.io.ModelFiles}, solutions and starts in {@link dev.kerf.io.SolutionFiles}, and
 * simplex bases in {@link dev.kerf.io.BasisFiles}. Every reader takes gzip, UTF-8, UTF-16 and Windows-1252 with any line
 * ending, and refuses bad content with a {@link dev.kerf.io.FormatException}. Every writer replaces its file in one step,
 * so a failure leaves the old file as it was.
 */
package dev.kerf.io;
