/** The H.263+ picture and macroblock syntax. Clause numbers are those of H.263. */
@NullMarked
package io.mendcast.codec.h263.syntax;

import org.jspecify.annotations.NullMarked;
