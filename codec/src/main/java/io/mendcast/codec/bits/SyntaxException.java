package io.mendcast.codec.bits;

/** The bits cannot be a legal stream. Decoders catch it and report damage; it never leaves them. */
public final class SyntaxException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public SyntaxException(String element) {
    // Thrown for every damaged slice, so it does without a stack trace.
    super(element, null, false, false);
  }

  /** Returns {@code value} if it lies in {@code min..max}. */
  public static int checkRange(int value, int min, int max, String element) {
    if (value < min || value > max) {
      throw new SyntaxException(element);
    }
    return value;
  }
}
