/** Kerf on Apache Spark: start from {@link dev.kerf.spark.SparkSolver}. */
@org.jspecify.annotations.NullMarked
package dev.kerf.spark;
