/** Loads for the live programs, to measure what they hold. */
@NullMarked
package io.mendcast.lab.load;

import org.jspecify.annotations.NullMarked;
