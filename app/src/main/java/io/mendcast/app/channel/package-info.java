/** The flags, scenario files and HTTP route that set up a bad link. */
@NullMarked
package io.mendcast.app.channel;

import org.jspecify.annotations.NullMarked;
