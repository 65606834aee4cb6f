<% var page = lum_xpath.getMaps("//data/row")[0]; if (page) { %>
  <article class="text">
    <h1><%= page.title %></h1>
    <% print(page.content || ""); %>
  </article>
<% } %>
