/**
 * Coarse copies of macroblocks, hidden by difference expansion, after Lin, Meng, Chuang and Huang.
 */
@NullMarked
package io.mendcast.resilience.expansion;

import org.jspecify.annotations.NullMarked;
