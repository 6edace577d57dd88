/**
 * Replaces the descriptor of the JDK's Vector API, for the compiler only. The real one marks the
 * module as incubating, and Java 17 has no way to keep -Werror from failing on that warning.
 */
module jdk.incubator.vector {
  exports jdk.incubator.vector;
}
