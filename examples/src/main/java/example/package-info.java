/** Small programs that use Mendcast as a library. */
@NullMarked
package example;

import org.jspecify.annotations.NullMarked;
