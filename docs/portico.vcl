# Varnish in front of Portico. It needs xkey, from varnish-modules. See varnish.md.
vcl 4.1;

import xkey;

backend portico {
  .host = "127.0.0.1";
  .port = "3000";
  # For long imports.
  .first_byte_timeout = 1h;
}

# The addresses of Portico's servers.
acl purgers {
  "127.0.0.1";
  "::1";
}

sub vcl_recv {
  if (req.method == "PURGE") {
    # Visitors who come through a proxy have its address, and a second entry in X-Forwarded-For.
    if (client.ip !~ purgers || req.http.X-Forwarded-For ~ ",") {
      return (synth(403));
    }
    if (!req.http.Surrogate-Key) {
      return (synth(400, "Surrogate-Key is missing"));
    }
    return (synth(200, "Purged " + xkey.purge(req.http.Surrogate-Key)));
  }

  # Varnish would keep only the compressed page, and unpack it for each client without gzip, at a quarter of the speed.
  unset req.http.X-Plain;
  if (req.http.Accept-Encoding !~ "gzip") {
    set req.http.X-Plain = "1";
  }

  if (req.method != "GET" && req.method != "HEAD") {
    return (pass);
  }
  # Scripts, styles and fonts are the same for everyone.
  if (req.url ~ "^/(_next/static|lumis-theme|lumis/views|lumis/appearance)/") {
    return (hash);
  }
  # No other cookie changes a page that Portico shares.
  if (req.http.Cookie ~ "portico\.session" || req.http.Authorization) {
    return (pass);
  }
  # None of these is shared, and a lookup would take Range and If-None-Match from the request.
  if (req.url ~ "^/(admin|api|lumis)([/?]|$)" || req.url ~ "[?&](lumForm|lumPreview)=") {
    return (pass);
  }
  return (hash);
}

sub vcl_hash {
  # Only answers over TLS have Strict-Transport-Security. The built-in code adds the host and the URL.
  hash_data(req.http.X-Forwarded-Proto);
  hash_data(req.http.X-Plain);
}

sub vcl_backend_response {
  # Keep only what can be purged or never changes. The built-in code also refuses what is private or sets a cookie.
  if (beresp.http.Surrogate-Key) {
    set beresp.http.xkey = beresp.http.Surrogate-Key;
  } else if (beresp.http.Cache-Control !~ "immutable") {
    set beresp.ttl = 0s;
  }
  if (bereq.http.X-Plain) {
    set beresp.do_gunzip = true;
  }
  # A page that has reached the end of its lifetime is not served once more.
  set beresp.grace = 0s;
}

sub vcl_deliver {
  # No purge reaches the caches beyond this one, so they must ask each time.
  if (resp.http.Surrogate-Key) {
    set resp.http.Cache-Control = regsub(resp.http.Cache-Control, ", s-maxage=\d+", "");
    unset resp.http.Surrogate-Key;
    unset resp.http.xkey;
  }
  if (obj.hits > 0) {
    set resp.http.X-Cache = "HIT";
  } else {
    set resp.http.X-Cache = "MISS";
  }
}
