/** The standalone linear programming solver: warm re-solves, certificates, tableau rows and sensitivity ranges. */
package dev.kerf.lp;
