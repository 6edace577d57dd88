/** Rate, delay and quality over time, on links whose capacity changes or is shared. */
@NullMarked
package io.mendcast.lab.congestion;

import org.jspecify.annotations.NullMarked;
