# The manifest that "hunch serve" offers when it has no credentials. It adds the addresses.
name: Hunch
description: Says which files the fix for an issue will probably touch, and why.
public: false

default_permissions:
  contents: read # the code, its history and .github/hunch.yml
  issues: write # the comment, labels, assignees and reactions
  metadata: read
  pull_requests: read # merged fixes, to learn from

default_events:
  - issue_comment
  - issues
  - pull_request
  - push
  - repository
