//! What the front end makes of good scripts, and what it says about bad ones.
