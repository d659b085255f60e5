/** Parts of a grid that visit active cells only, and exchange borders under promises. */
@NullMarked
package aca.sync.internal;

import org.jspecify.annotations.NullMarked;
