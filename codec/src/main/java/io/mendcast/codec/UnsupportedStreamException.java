package io.mendcast.codec;

/** The stream needs a coding tool that we lack. The message names it, in words for the user. */
public final class UnsupportedStreamException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UnsupportedStreamException(String message) {
    super(message);
  }
}
