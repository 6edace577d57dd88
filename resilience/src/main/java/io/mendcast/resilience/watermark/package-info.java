/** The force-zero watermark, which shows errors in coefficients, after Chen and He. */
@NullMarked
package io.mendcast.resilience.watermark;

import org.jspecify.annotations.NullMarked;
