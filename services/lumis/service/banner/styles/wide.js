<% for (var row of lum_xpath.getMaps("//data/row")) { %>
  <div class="lum-banner">
    <img src="<%= row.image.href %>" alt="" loading="lazy">
    <div>
      <h2><a href="<%= row.$href %>"><%= row.title %></a></h2>
      <p><%= row.introduction %></p>
    </div>
  </div>
<% } %>
