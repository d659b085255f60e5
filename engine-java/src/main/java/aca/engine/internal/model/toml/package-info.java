/** TOML values that know their line, so that every error can name it. */
@NullMarked
package aca.engine.internal.model.toml;

import org.jspecify.annotations.NullMarked;
