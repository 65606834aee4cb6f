<% for (var row of lum_xpath.getMaps("//data/row")) { var image = row.image || {}; %>
  <div class="lum-banner">
    <img src="<%= image.href %>" alt="<%= image.alt || '' %>" loading="lazy"
      <% if (image.srcset) { %>srcset="<%= image.srcset %>" sizes="(min-width: 768px) 50vw, 100vw" width="<%= image.width %>" height="<%= image.height %>"<% } %>
      <% if (image.focalPoint) { %>style="object-position: <%= image.focalPoint %>"<% } %>>
    <div>
      <h2><a href="<%= row.$href %>"><%= row.title %></a></h2>
      <p><%= row.introduction %></p>
    </div>
  </div>
<% } %>
