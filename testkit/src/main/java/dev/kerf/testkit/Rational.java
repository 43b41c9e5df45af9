package dev.kerf.testkit;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** An exact fraction in lowest terms, with a positive denominator. */
record Rational(BigInteger numerator, BigInteger denominator) implements Comparable<Rational> {
    static final Rational ZERO = whole(BigInteger.ZERO);
    static final Rational ONE = whole(BigInteger.ONE);

    /** Reads a double as the decimal that it prints as, so that ten times 0.1 is 1, as the modeller meant. */
    static Rational of(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return whole(BigInteger.valueOf((long) value));
        }
        BigDecimal decimal = BigDecimal.valueOf(value);
        return decimal.scale() <= 0
                ? whole(decimal.toBigInteger())
                : reduced(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()));
    }

    /** Returns null for an infinite bound. */
    static @Nullable Rational ofBound(double bound) {
        return Double.isInfinite(bound) ? null : of(bound);
    }

    private static Rational whole(BigInteger value) {
        return new Rational(value, BigInteger.ONE);
    }

    private static Rational reduced(BigInteger numerator, BigInteger denominator) {
        if (denominator.equals(BigInteger.ONE)) {
            return whole(numerator);
        }
        BigInteger divisor = numerator.gcd(denominator);
        divisor = denominator.signum() < 0 ? divisor.negate() : divisor;
        return new Rational(numerator.divide(divisor), denominator.divide(divisor));
    }

    Rational plus(Rational other) {
        if (other.signum() == 0) {
            return this;
        }
        return reduced(
                numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
                denominator.multiply(other.denominator));
    }

    Rational minus(Rational other) {
        return plus(other.negate());
    }

    Rational times(Rational other) {
        return signum() == 0 || other.signum() == 0
                ? ZERO
                : reduced(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
    }

    Rational over(Rational other) {
        return reduced(numerator.multiply(other.denominator), denominator.multiply(other.numerator));
    }

    Rational negate() {
        return new Rational(numerator.negate(), denominator);
    }

    Rational floor() {
        return whole(numerator.subtract(numerator.mod(denominator)).divide(denominator));
    }

    boolean isWhole() {
        return denominator.equals(BigInteger.ONE);
    }

    int signum() {
        return numerator.signum();
    }

    double toDouble() {
        return new BigDecimal(numerator)
                .divide(new BigDecimal(denominator), MathContext.DECIMAL128)
                .doubleValue();
    }

    @Override
    public int compareTo(Rational other) {
        return numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
    }
}
