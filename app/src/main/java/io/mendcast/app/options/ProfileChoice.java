package io.mendcast.app.options;

import io.mendcast.codec.Profile;

/** The profiles that a user can name. */
public enum ProfileChoice {
  BASELINE(Profile.BASELINE),
  HIGH(Profile.HIGH);

  private final Profile profile;

  ProfileChoice(Profile profile) {
    this.profile = profile;
  }

  public Profile profile() {
    return profile;
  }
}
